/**
 * A smooth function through a few points, as the mean of a Gaussian process:
 *
 *   f(x) = sum over the points i of weight[i] x kernel(x, point[i]),    (K + noise I) weight = values
 *
 * The kernel says how alike two points are. Where it falls to 0, so does the function.
 */
import { CholeskyDecomposition, Matrix } from 'ml-matrix'

export type Kernel<P> = (a: P, b: P) => number

/** `values[i]` holds several quantities at point i. The function adds each to its place in `sums`. */
export function kriging<P>(
  points: readonly P[],
  values: number[][],
  kernel: Kernel<P>,
  noise: number,
): (point: P, sums: Float64Array) => void {
  if (points.length === 0) return () => {}
  const likeness = points.map(() => Array<number>(points.length).fill(0))
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j <= i; j++) {
      likeness[i][j] = kernel(points[i], points[j]) + (i === j ? noise : 0)
      likeness[j][i] = likeness[i][j]
    }
  }
  const weights = Float64Array.from(new CholeskyDecomposition(likeness).solve(new Matrix(values)).to1DArray())
  const count = values[0].length
  return (point, sums) => {
    for (let i = 0; i < points.length; i++) {
      const alike = kernel(point, points[i])
      for (let k = 0; k < count; k++) sums[k] += alike * weights[i * count + k]
    }
  }
}
