import { useEffect, useRef, useState } from 'react'

/** Long enough for the live figures to be painted first. */
const LAG_MS = 40

/**
 * Drawing is the slow part of a keystroke. This gives a chart's props a moment after they change, and the same
 * object for as long as `picture`, which stands for all that is drawn, stays the same.
 */
export function useTrailing<T>(props: T, picture: string): T {
  const [shown, setShown] = useState({ props, picture })
  const latest = useRef(shown)
  useEffect(() => {
    if (picture === latest.current.picture) return
    latest.current = { props, picture }
    setTimeout(() => setShown(latest.current), LAG_MS)
  })
  return shown.props
}
