// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/

// Up to this length a loop beats the cost of entering the regular expression engine.
const SHORT_TEXT = 12

const needsEscape = (text: string): boolean => {
  if (text.length > SHORT_TEXT) return NEEDS_ESCAPE.test(text)
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return true
  }
  return false
}

/** Text as it stands between the quotes of a JSON string. */
export const escapeJsonText = (text: string): string => (needsEscape(text) ? JSON.stringify(text).slice(1, -1) : text)
