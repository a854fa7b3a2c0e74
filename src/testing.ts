// Types of the namespaces above. The compiler needs these names to write a user's declaration files.
export type { ScriptedTransportType, StubServerType } from "@http-connector/testing"
export {
  type AdvanceOptions,
  advanceUntilDone,
  type RecordedRequest,
  type Reply,
  type Script,
  ScriptedTransport,
  StubServer
} from "@http-connector/testing"
