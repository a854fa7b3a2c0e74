export const payload = (body) => {
  const bytes = typeof body === "string" ? Buffer.from(body) : body
  return { body: bytes, text: () => new TextDecoder().decode(bytes) }
}

export const read = (format, schema, body, options = {}) =>
  format.decoder(schema, { result: "single", ...options })(payload(body))

export const thrownBy = (action) => {
  try {
    action()
  } catch (thrown) {
    return thrown
  }
  throw new Error("nothing was thrown")
}
