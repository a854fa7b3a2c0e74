/** Decides which form the next token request posts. A server that sees a spent refresh token may revoke all tokens. */
import type { Grants } from "./grants.ts"

/** The original form, or a refresh with this token. */
export type Grant = { readonly form: string; readonly refreshToken: string | undefined }

/** The OAuth `error` codes which say that a refresh will not work. `invalid_client` is not about the token. */
const refusalCodes: ReadonlySet<string | undefined> = new Set([
  "invalid_grant",
  "invalid_request",
  "invalid_scope",
  "invalid_token",
  "unauthorized_client",
  "unsupported_grant_type",
  "bad_refresh_token"
])

export class GrantChoice {
  readonly #grants: Grants
  /** The latest that the server gave. */
  #refreshToken: string | undefined
  /** It was sent and no answer came, so the server may have replaced it. */
  #isInDoubt = false
  #isOriginalSpent = false
  #repeatsScope: boolean

  constructor(grants: Grants) {
    this.#grants = grants
    this.#repeatsScope = grants.hasScope
  }

  get refreshToken(): string | undefined {
    return this.#refreshToken
  }

  /** The best grant whose form is not among the `failed`. */
  next(failed: ReadonlySet<string>): Grant | undefined {
    const refreshToken = this.#refreshToken
    const original = this.#isOriginalSpent ? [] : [{ form: this.#grants.original, refreshToken: undefined }]
    const refresh =
      refreshToken === undefined ? [] : [{ form: this.#grants.refresh(refreshToken, this.#repeatsScope), refreshToken }]
    return (this.#isInDoubt ? [...original, ...refresh] : [...refresh, ...original]).find(
      ({ form }) => !failed.has(form)
    )
  }

  onRefreshToken(token: string): void {
    if (token === this.#grants.originalRefreshToken) return
    this.#refreshToken = token
    this.#isInDoubt = false
    this.#isOriginalSpent = this.#grants.isSingleUse
  }

  onNoAnswer({ refreshToken }: Grant): void {
    if (refreshToken !== undefined) this.#isInDoubt = true
  }

  onErrorCode({ refreshToken }: Grant, code: string | undefined): void {
    if (refreshToken === undefined || !refusalCodes.has(code)) return
    // A server that granted less than was asked for refuses a refresh that asks for all of it.
    if (code === "invalid_scope" && this.#repeatsScope) this.#repeatsScope = false
    else this.#refreshToken = undefined
  }
}
