/** Names that Windows keeps for devices, whatever follows the dot. */
export const DEVICE_NAME = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i

function nameFault(name: string): string | undefined {
  const [sign] = /[<>:"|?*]/.exec(name) ?? []
  if (sign) return `Windows allows no ${sign} in a name.`
  if (/\p{Cc}/u.test(name)) return 'Windows allows no control character in a name.'
  if (DEVICE_NAME.test(name)) return `Windows keeps the name ${name.split('.')[0]} for a device.`
  if (/[^.]\.+$| $/.test(name)) return 'Windows allows no dot or space at the end of a name.'
  return undefined
}

/** Why Windows takes no file at this path, if one of its names is the cause. */
export function windowsPathFault(path: string): string | undefined {
  const names = path.replace(/^([\\/]{2}[?.][\\/])?([a-z]:)?/i, '').split(/[\\/]/)
  return names.map(nameFault).find(Boolean)
}
