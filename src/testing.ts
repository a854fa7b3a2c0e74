export {
  type AdvanceOptions,
  advanceUntilDone,
  type RecordedRequest,
  type Reply,
  type Script,
  ScriptedTransport,
  StubServer
} from "@http-connector/testing"
