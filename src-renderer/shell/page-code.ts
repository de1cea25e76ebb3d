/** Unlike `React.lazy`, this loads a page while its result is awaited, and holds no spinner for a minimum time. */
import { type ComponentType, useEffect, useState } from 'react'

export interface PageCode {
  name: string
  View?: ComponentType
  load: () => Promise<void>
}

export function pageCode<N extends string>(
  name: N,
  module: () => Promise<Record<NoInfer<N>, ComponentType>>,
): PageCode {
  const code: PageCode = {
    name,
    load: async () => {
      code.View = (await module())[name]
    },
  }
  return code
}

/** `undefined` while it loads. A failure is thrown, for the page's boundary. */
export function useView(code: PageCode): ComponentType | undefined {
  const [{ View, error }, setState] = useState<{ View?: ComponentType; error?: unknown }>({ View: code.View })
  useEffect(() => {
    if (View) return
    code.load().then(
      () => setState({ View: code.View }),
      (error) => setState({ error }),
    )
  }, [code, View])
  if (error) throw error
  return View
}
