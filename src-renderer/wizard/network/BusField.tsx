import { Picker, Row, useBound, useFault } from '@renderer/components'
import { setValue, useValue } from '@renderer/state/project'
import type { Path } from '@shared/errors'
import { busNames, type Network } from '@shared/schema/network'
import type { ReactNode } from 'react'

/** Chooses one of the network's buses. A name that no branch leads to stays on offer while it is chosen. */
export function BusField({ path, network, except }: { path: Path; network: Network; except?: string }): ReactNode {
  const bound = useBound(path)
  const chosen = useValue<string>(path)
  const fault = useFault([path], false)
  if (!bound) return null
  const { label, help } = bound.spec
  const buses = busNames(network).filter((bus) => bus !== except)
  const options = Object.fromEntries([...buses, chosen].map((bus) => [bus, bus || 'Choose a bus']))
  return (
    <Row label={label} help={help} fault={fault}>
      {(props) => (
        <Picker
          {...props}
          label={label}
          options={options}
          value={chosen}
          room={0}
          onChange={(bus) => setValue(path, bus)}
        />
      )}
    </Row>
  )
}
