import type { HttpResponse } from "../http/HttpResponse.ts"
import type { TransportError } from "../http/HttpTransport.ts"
import type { StatusClass } from "../http/status.ts"

/**
 * A body that is too large or cannot be decompressed matters only to a success whose body is read. Any other response
 * goes on without its body, to be sorted by its status.
 */
export const withoutUnreadableBody = (
  error: TransportError,
  classify: (status: number) => StatusClass,
  ignoresBody: boolean
): HttpResponse | TransportError => {
  const { head } = error
  return head !== undefined && (ignoresBody || classify(head.status) !== "success") ? head : error
}
