export {
  bufferReceipt,
  bufferRefusal,
  checkReceipt,
  ifBufferIsLost,
  restoreBuffer
} from "./checkpoint/bufferReceipts.ts"
export * as Checkpoint from "./checkpoint/Checkpoint.ts"
export { CheckpointError, type CheckpointReason, startOver } from "./checkpoint/CheckpointError.ts"
export * as CheckpointStore from "./checkpoint/CheckpointStore.ts"
export { defaultDrainMillis, draining } from "./checkpoint/draining.ts"
export { whenHandedOver } from "./checkpoint/EpochRun.ts"
export { epochDefaults, openEpochs } from "./checkpoint/epochs.ts"
export { inSlices } from "./checkpoint/Slicer.ts"
export { fromStored } from "./checkpoint/stored.ts"
export { eventLoopRunsEmpty, waitForever } from "./checkpoint/stuck.ts"
export * as DurableBuffer from "./durable/DurableBuffer.ts"
export { DurableBufferError } from "./durable/DurableBufferError.ts"
export { hasBuffer } from "./durable/folder.ts"
export { openDurableBuffer, type RecordCodec } from "./durable/open.ts"
export { FileError } from "./FileError.ts"
export * as FileSource from "./FileSource.ts"
export { FileNotices } from "./file/FileNotices.ts"
export { appendToFile, type FileWriter, type OpenWriter, replaceFile, standardOutputWriter } from "./file/FileWriter.ts"
export { inspectFile } from "./file/inspectFile.ts"
export { listFiles, statIfPresent } from "./file/listFiles.ts"
export { addPart, isFolder, newPart, replaceParts } from "./file/parts.ts"
export { type InputFile, readBytes } from "./file/readBytes.ts"
export { readText, readTextFile } from "./file/readText.ts"
export { filePosition, replayFiles } from "./file/replayFiles.ts"
export { writeStandardOutput } from "./file/standardOutput.ts"
export { type FileLimit, runStage, through } from "./runStage.ts"
export { inputName, onFile } from "./systemError.ts"
