/** Text for XML or HTML. Control characters are not allowed in XML at all. */
export function escaped(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
