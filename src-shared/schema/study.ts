import { group } from './field'

export const study = group({ label: 'Risk', help: 'Sensitivities, uncertainty and scenarios.' }, {})
