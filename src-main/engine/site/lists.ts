export { range, sum } from '../../../src-shared/lists'
