import * as AST from "effect/SchemaAST"

/** A copy of a node with some parts changed. It works on the nodes of both schema libraries. */
export const changed = <Node extends object>(node: Node, parts: Partial<Node>): Node =>
  Object.assign(Object.create(Object.getPrototypeOf(node)), node, parts)

/** A copy of a node with `map` applied to its children, and `mapDecoded` to the decoded side of a transformation. */
export const mapChildren = (ast: AST.AST, map: (child: AST.AST) => AST.AST, mapDecoded = map): AST.AST => {
  const mapTypes = <Part extends { readonly type: AST.AST }>(parts: ReadonlyArray<Part>): Array<Part> =>
    parts.map((part) => changed(part, { type: map(part.type) } as Partial<Part>))
  switch (ast._tag) {
    case "TypeLiteral":
      return changed(ast, {
        propertySignatures: mapTypes(ast.propertySignatures),
        indexSignatures: mapTypes(ast.indexSignatures)
      })
    case "TupleType":
      return changed(ast, { elements: mapTypes(ast.elements), rest: mapTypes(ast.rest) })
    case "Union":
      return changed(ast, { types: ast.types.map((member) => map(member)) as unknown as AST.Members<AST.AST> })
    case "Refinement":
      return changed(ast, { from: map(ast.from) })
    case "Transformation":
      return changed(ast, { from: map(ast.from), to: mapDecoded(ast.to) })
    case "Declaration":
      return changed(ast, { typeParameters: ast.typeParameters.map((parameter) => map(parameter)) })
    case "Suspend":
      return new AST.Suspend(() => map(ast.f()), ast.annotations)
    default:
      return ast
  }
}

// A generic recursive schema makes new nodes for ever, and repeats itself long before this many.
const MAX_SUSPENDS = 500

/** Whether any node of a schema, on either side, passes the test. */
export const someNode = (ast: AST.AST, test: (node: AST.AST) => boolean): boolean => {
  const nodes = new Set([ast])
  const visit = (child: AST.AST): AST.AST => {
    nodes.add(child)
    return child
  }
  let suspends = 0
  for (const node of nodes) {
    if (test(node)) return true
    if (node._tag !== "Suspend") mapChildren(node, visit)
    else if (suspends++ < MAX_SUSPENDS) visit(node.f())
  }
  return false
}

/** Computes once per node, which also ties the knot of a recursive schema. */
export const perNode = <A>(compute: (ast: AST.AST) => A): ((ast: AST.AST) => A) => {
  const known = new WeakMap<AST.AST, A>()
  return (ast) => {
    if (!known.has(ast)) known.set(ast, compute(ast))
    return known.get(ast) as A
  }
}

/** An annotation by its name, from either schema library. */
export const annotationOf = ({ annotations }: AST.Annotated, name: string): unknown =>
  annotations[Symbol.for(`effect/annotation/${name}`)] ?? annotations[Symbol.for(`@effect/schema/annotation/${name}`)]
