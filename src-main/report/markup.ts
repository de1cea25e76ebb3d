/** XML allows neither of the last two characters of the basic plane, nor half of a surrogate pair. */
export function withoutForbidden(text: string): string {
  return text.replace(/[\uFFFE\uFFFF\p{Cs}]/gu, '\uFFFD')
}

/** Text for XML or HTML. Control characters are not allowed in XML at all. */
export function escaped(text: string): string {
  return withoutForbidden(text)
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
