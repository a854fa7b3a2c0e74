/** A step that may keep state between inputs. Either method fails by throwing. */
export interface Stage<In, Out> {
  push(input: In, output: Array<Out>): void
  end(output: Array<Out>): void
}
