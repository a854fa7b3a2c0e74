/** A place in a `LinkedList`, kept to leave it early. A class, as it waits: see "The hot path" in the architecture page. */
export class Link<A> {
  readonly value: A
  previous: Link<A> | undefined
  next: Link<A> | undefined = undefined
  linked = true

  constructor(value: A, previous: Link<A> | undefined) {
    this.value = value
    this.previous = previous
  }
}

/** A queue that an element can leave from any position in constant time. */
export class LinkedList<A> {
  #head: Link<A> | undefined
  #tail: Link<A> | undefined

  get first(): A | undefined {
    return this.#head?.value
  }

  push(value: A): Link<A> {
    const link = new Link(value, this.#tail)
    if (this.#tail === undefined) this.#head = link
    else this.#tail.next = link
    this.#tail = link
    return link
  }

  shift(): A | undefined {
    const head = this.#head
    if (head !== undefined) this.remove(head)
    return head?.value
  }

  /** Does nothing if the element has left already. */
  remove(link: Link<A>): void {
    if (!link.linked) return
    if (link.previous === undefined) this.#head = link.next
    else link.previous.next = link.next
    if (link.next === undefined) this.#tail = link.previous
    else link.next.previous = link.previous
    link.linked = false
    link.previous = link.next = undefined
  }

  *[Symbol.iterator](): Iterator<A> {
    for (let link = this.#head; link !== undefined; link = link.next) yield link.value
  }
}
