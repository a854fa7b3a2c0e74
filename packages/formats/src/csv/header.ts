/** Matches the names in a line to columns. The work grows with the number of names, not with its square. */
import { nearestName } from "../nearestName.ts"

export interface CsvColumn {
  readonly name: string
  /** Whether a header may lack it. */
  readonly isOptional?: boolean | undefined
}

/** Letter case, spaces and the quotes that a space hid from the splitter do not count in a name. */
export const foldName = (name: string): string =>
  /^[a-z\d_]*$/.test(name) ? name : name.normalize("NFC").replace(/[\s"]/g, "").toLowerCase()

/** For each column, the places of the names that could be it. `folded` is the names after `foldName`. */
const matchesOf = (
  columns: ReadonlyArray<CsvColumn>,
  names: ReadonlyArray<string>,
  folded: ReadonlyArray<string>,
  prefersExactName: boolean
): ReadonlyArray<ReadonlyArray<number>> => {
  const groups = new Map<string, { columns: number; readonly places: Array<number> }>()
  const groupOfColumn = columns.map(({ name }) => {
    const key = foldName(name)
    const group = groups.get(key) ?? { columns: 0, places: [] }
    groups.set(key, group)
    group.columns++
    return group
  })
  for (let place = 0; place < folded.length; place++) groups.get(folded[place] as string)?.places.push(place)
  return groupOfColumn.map(({ columns: alike, places }, column) => {
    const exact = places.filter((place) => names[place]?.trim() === columns[column]?.name.trim())
    // Columns that differ only in case or spacing need their own spelling.
    return alike > 1 || (prefersExactName && exact.length > 0) ? exact : places
  })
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
  readonly #folded: ReadonlySet<string>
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
    const folded = names.map(foldName)
    const distinct = new Set(folded)
    distinct.delete("")
    this.#folded = distinct
    this.#quoted = quotedNames(names, quotedPlaces)
    this.matches = matchesOf(columns, names, folded, prefersExactName)
    this.found = this.matches.filter((places) => places.length > 0).length
    this.width = names.findLastIndex((name) => name !== "") + 1
    for (const name of distinct) this.#initials.add(name.charCodeAt(0))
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
    const initial = cell.charAt(0).toLowerCase().charCodeAt(0)
    const isPlainAscii = initial > 0x22 && initial < 0x80
    return (!isPlainAscii || this.#initials.has(initial)) && this.#folded.has(foldName(cell))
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
    return later.found > 1 || [...this.#folded].every((name) => later.#folded.has(name))
  }
}
