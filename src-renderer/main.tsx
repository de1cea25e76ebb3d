import './no-eval'
import '@fontsource-variable/inter/wght.css'
import '@mantine/core/styles.css'
import '@mantine/notifications/styles.css'
import './styles/tokens.css'
import './styles/shell.css'
import './styles/panels.css'
import './styles/charts.css'
import './styles/form.css'
import { createRoot } from 'react-dom/client'
import { App } from './shell/App'

createRoot(document.getElementById('root') as HTMLElement).render(<App />)
