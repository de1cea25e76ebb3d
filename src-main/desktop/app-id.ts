/** Windows joins the window to the installer's shortcut, its pin and its list of recent files by this name. */
export const APP_ID = 'org.sunledger.app'
