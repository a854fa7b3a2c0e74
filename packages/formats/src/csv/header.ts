/** Matches the names in a line to columns. The work grows with the number of names, not with its square. */
import { nearestName } from "../nearestName.ts"

export interface CsvColumn {
  readonly name: string
  /** Whether a header may lack it. */
  readonly isOptional?: boolean | undefined
}

/** Letter case, spaces and the quotes that a space hid from the splitter do not count in a name. */
export const foldName = (name: string): string => name.normalize("NFC").replace(/[\s"]/g, "").toLowerCase()

const placesByName = (names: ReadonlyArray<string>): Map<string, Array<number>> => {
  const places = new Map<string, Array<number>>()
  for (const [place, name] of names.entries()) {
    if (name !== "" && places.get(name)?.push(place) === undefined) places.set(name, [place])
  }
  return places
}

const quotedNames = (names: ReadonlyArray<string>, quotedPlaces: ReadonlyArray<number>): string =>
  JSON.stringify(quotedPlaces.map((place) => foldName(names[place] ?? "")).sort())

const maxShown = 40

const cutShort = (text: string): string => (text.length > maxShown ? `${text.slice(0, maxShown)}…` : text)

/** A line, read as the names of the columns. */
export class Header {
  readonly names: ReadonlyArray<string>
  /** For each column, the places of the names that could be it. */
  readonly matches: ReadonlyArray<ReadonlyArray<number>>
  /** How many of the columns it names. */
  readonly found: number
  /** Up to its last name. */
  readonly width: number
  readonly #columns: ReadonlyArray<CsvColumn>
  readonly #places: ReadonlyMap<string, ReadonlyArray<number>>
  readonly #quoted: string
  /** The first letters of the names, which tell most cells from a name at little cost. */
  readonly #initials = new Set<number>()

  constructor(
    columns: ReadonlyArray<CsvColumn>,
    names: ReadonlyArray<string>,
    quotedPlaces: ReadonlyArray<number>,
    prefersExactName = false
  ) {
    this.names = names
    this.#columns = columns
    this.#places = placesByName(names.map(foldName))
    this.#quoted = quotedNames(names, quotedPlaces)
    const exactPlaces = placesByName(names.map((name) => name.trim()))
    const alike = placesByName(columns.map(({ name }) => foldName(name)))
    this.matches = columns.map(({ name }) => {
      const folded = foldName(name)
      const exact = exactPlaces.get(name.trim())
      // Columns that differ only in case or spacing need their own spelling.
      if (alike.get(folded)?.length !== 1 || (prefersExactName && exact !== undefined)) return exact ?? []
      return this.#places.get(folded) ?? []
    })
    this.found = this.matches.filter((places) => places.length > 0).length
    this.width = names.findLastIndex((name) => name !== "") + 1
    for (const name of this.#places.keys()) this.#initials.add(name.charCodeAt(0)).add(name.toUpperCase().charCodeAt(0))
  }

  get missing(): ReadonlyArray<CsvColumn> {
    return this.#columns.filter((_, column) => this.matches[column]?.length === 0)
  }

  /** The name that no column took and that is a slip away from this one. */
  nearestTo(missing: string): string | undefined {
    const taken = new Set(this.matches.flat())
    // Any two short texts are near each other.
    const words = this.names.filter((name, place) => !taken.has(place) && /\p{L}.*\p{L}/u.test(cutShort(name)))
    return nearestName(missing, words.map(cutShort))
  }

  show(): string {
    return this.names
      .slice(0, 20)
      .map((name) => JSON.stringify(cutShort(name)))
      .join(", ")
  }

  /** A quick test that most records fail: whether enough cells are names of this header. */
  resembles(cells: ReadonlyArray<string | null>): boolean {
    let othersAllowed = cells.length - Math.max(this.found, 2)
    for (let place = 0; place < cells.length && othersAllowed >= 0; place++) {
      if (!this.#isName(cells[place])) othersAllowed--
    }
    return othersAllowed >= 0
  }

  #isName(cell: string | null | undefined): boolean {
    if (!cell) return false
    const initial = cell.charCodeAt(0)
    const isPlainAscii = initial > 0x22 && initial < 0x80
    return (!isPlainAscii || this.#initials.has(initial)) && this.#places.has(foldName(cell))
  }

  /**
   * Whether a later line that `resembles` this one is a header too, as in files that were joined end to end. It is data
   * if it has quotes round some cells, but not all, and not round the same names: so the writer marks such a row.
   */
  isRepeatedBy(later: Header, quotedPlaces: ReadonlyArray<number>): boolean {
    const isPartlyQuoted = quotedPlaces.length > 0 && quotedPlaces.length < later.width
    if (isPartlyQuoted && later.#quoted !== this.#quoted) return false
    if (this.matches.some((places, column) => places.length > 0 && later.matches[column]?.length === 0)) return false
    // One cell that equals its column's name may well be data.
    return later.found > 1 || [...this.#places.keys()].every((name) => later.#places.has(name))
  }
}
