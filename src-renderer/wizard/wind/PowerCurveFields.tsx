import { Button, Group } from '@mantine/core'
import { bind, Entry, Field, Row, sheetHandlers, useBound, useFault } from '@renderer/components'
import { EitherPicker } from '@renderer/components/form/shapes'
import { setValue } from '@renderer/state/project'
import { formatNumber } from '@shared/format'
import { curveOf, rotorDiameterM } from '@shared/model/wind'
import type { CurvePoint, WindSourceOf } from '@shared/schema/wind'
import type { ReactNode } from 'react'
import { pasteCurve } from './paste-curve'
import './wind.css'

const PATH = ['wind', 'source', 'powerCurve']
const COLUMNS = ['Wind speed (m/s)', 'Power (kW)']

function Points({ points }: { points: CurvePoint[] }): ReactNode {
  const cell = useBound([...PATH, 0, 0])
  const fault = useFault([PATH], true)
  if (!cell) return null
  const [speed, kw] = points[points.length - 1]
  return (
    <Row
      stacked
      path={PATH}
      label="Points"
      help="Joined by straight lines. Below the first and above the last, the turbine stands still."
      fault={fault}
    >
      <div className="caption">
        Paste the maker's table into any cell: speeds and power, in two columns or two rows.
      </div>
      <div className="curve-points">
        <table className="number-grid" {...sheetHandlers(PATH, (cells, _, mark) => pasteCurve(cells, mark))}>
          <thead>
            <tr>
              {COLUMNS.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...points.keys()].map((row) => (
              <tr key={row}>
                {COLUMNS.map((name, column) => (
                  <td key={name} data-at={`${row},${column}`}>
                    <Entry
                      cell
                      bound={bind([...PATH, row, column], cell.input)}
                      aria-label={`${name}, point ${row + 1}`}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Group gap={4} mt={6}>
        <Button size="compact-xs" variant="default" onClick={() => setValue(PATH, [...points, [speed + 1, kw]])}>
          Add a point
        </Button>
        <Button
          size="compact-xs"
          variant="default"
          disabled={points.length <= 2}
          onClick={() => setValue(PATH, points.slice(0, -1))}
        >
          Remove the last point
        </Button>
      </Group>
    </Row>
  )
}

export function PowerCurveFields({ source }: { source: WindSourceOf<'weather'> }): ReactNode {
  const bound = useBound(PATH)
  const { powerCurve } = source
  if (bound?.spec.type !== 'either') return null
  const convert = (shape: number): unknown =>
    shape === 0 ? curveOf(source).filter(([speed]) => Number.isInteger(speed)) : undefined
  return (
    <>
      <EitherPicker bound={{ ...bound, spec: bound.spec }} shapes={["Maker's", 'Generic']} convert={convert} />
      {Array.isArray(powerCurve) ? (
        <Points points={powerCurve} />
      ) : (
        <>
          <Field path={[...PATH, 'ratedKw']} />
          <Field path={[...PATH, 'rotor']} />
          <div className="caption">That is a rotor of {formatNumber(rotorDiameterM(powerCurve))} m across.</div>
        </>
      )}
    </>
  )
}
