import { invalidOption } from "@http-connector/formats"

/** The option that every auth layer takes. */
export interface OriginOptions {
  /**
   * The origins that get the credentials, such as `"https://api.example.com"`; requests to others are sent without.
   * By default the layer serves only the first origin that uses it, and any other is an error.
   */
  readonly origins?: ReadonlyArray<string> | undefined
}

/** As `URL.origin` writes it, if `text` is an HTTP origin and no more. */
export const bareOrigin = (text: string): string | undefined => {
  const url = URL.canParse(text) ? new URL(text) : undefined
  const isOrigin = url !== undefined && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`
  return isOrigin && !url.host.includes("*") ? url.origin : undefined
}

const resolveOrigin = (text: string, index: number): string => {
  // A path is refused because it would look like a limit on where the credentials go, and be none.
  const origin = bareOrigin(text)
  if (origin !== undefined) return origin
  throw invalidOption(
    `auth.origins[${index}]`,
    'expected a scheme, a host and at most a port, such as "https://api.example.com"'
  )
}

/** Decides which origins get a layer's credentials. */
export class OriginScope {
  readonly #listed: ReadonlySet<string> | undefined
  #claimed: string | undefined

  constructor({ origins }: OriginOptions) {
    if (origins?.length === 0) throw invalidOption("auth.origins", "expected at least one origin")
    this.#listed = origins === undefined ? undefined : new Set(origins.map(resolveOrigin))
  }

  /** Without a list, the first origin to ask becomes the only one. */
  claim(origin: string): "served" | "unlisted" | "conflict" {
    if (this.#listed !== undefined) return this.#listed.has(origin) ? "served" : "unlisted"
    this.#claimed ??= origin
    return this.#claimed === origin ? "served" : "conflict"
  }

  listsBoth(one: string, other: string): boolean {
    return this.#listed?.has(one) === true && this.#listed.has(other)
  }

  describeConflict(origin: string): string {
    return (
      `the auth layer already serves ${this.#claimed} and will not send its credentials to ${origin}. ` +
      "List the origins that should get them in `origins`, or provide the layer to one connector only"
    )
  }
}
