import { type ComponentType, type ReactNode, useEffect, useState } from 'react'

interface LazyPageProps {
  /** Until then the page only loads. */
  ready: boolean
  waiting: ReactNode
}

export type LazyPage = ComponentType<LazyPageProps> & { preload: () => Promise<void> }

/** Unlike `React.lazy`, this loads while the result is awaited, and holds no spinner for a minimum time. */
export function lazyPage<N extends string>(name: N, load: () => Promise<Record<NoInfer<N>, ComponentType>>): LazyPage {
  let Loaded: ComponentType | undefined

  async function preload(): Promise<void> {
    Loaded = (await load())[name]
  }

  function Page({ ready, waiting }: LazyPageProps): ReactNode {
    const [{ View, error }, setState] = useState<{ View?: ComponentType; error?: unknown }>({ View: Loaded })
    useEffect(() => {
      if (View) return
      preload().then(
        () => setState({ View: Loaded }),
        (error) => setState({ error }),
      )
    }, [View])
    if (error) throw error
    return View && ready ? <View /> : waiting
  }

  return Object.assign(Page, { preload })
}
