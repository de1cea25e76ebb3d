# Builds the installers, smoke-tests each, and drafts a release for a tag. See docs/install.md.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: npm ci --ignore-scripts

      - name: Build, and sign where signing is set up
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE_PASSWORD || '' }}
          AZURE_SIGNING_PUBLISHER: ${{ runner.os == 'Windows' && vars.AZURE_SIGNING_PUBLISHER || '' }}
          AZURE_SIGNING_ENDPOINT: ${{ runner.os == 'Windows' && vars.AZURE_SIGNING_ENDPOINT || '' }}
          AZURE_SIGNING_ACCOUNT: ${{ runner.os == 'Windows' && vars.AZURE_SIGNING_ACCOUNT || '' }}
          AZURE_SIGNING_PROFILE: ${{ runner.os == 'Windows' && vars.AZURE_SIGNING_PROFILE || '' }}
          AZURE_TENANT_ID: ${{ runner.os == 'Windows' && secrets.AZURE_TENANT_ID || '' }}
          AZURE_CLIENT_ID: ${{ runner.os == 'Windows' && secrets.AZURE_CLIENT_ID || '' }}
          AZURE_CLIENT_SECRET: ${{ runner.os == 'Windows' && secrets.AZURE_CLIENT_SECRET || '' }}
        run: |
          # electron-builder takes an empty variable for a certificate.
          for name in CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID WIN_CSC_LINK WIN_CSC_KEY_PASSWORD; do
            [ -n "${!name}" ] || unset "$name"
          done
          npm run package -- --publish never

      - name: Install (Windows)
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item dist\Sunledger-*.exe).FullName -ArgumentList '/S' -Wait
          "SUNLEDGER_PACKAGED=$env:ProgramFiles\Sunledger\Sunledger.exe" >> $env:GITHUB_ENV
      - name: Check the signatures (Windows)
        if: runner.os == 'Windows' && vars.AZURE_SIGNING_ACCOUNT != ''
        shell: pwsh
        run: |
          Get-AuthenticodeSignature (Get-Item dist\Sunledger-*.exe).FullName, $env:SUNLEDGER_PACKAGED |
            Where-Object Status -ne 'Valid' | ForEach-Object { throw "$($_.Path): $($_.StatusMessage)" }
      - name: Install (macOS)
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/Sunledger-*-arm64.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Sunledger.app" "$RUNNER_TEMP/Sunledger.app"
          echo "SUNLEDGER_PACKAGED=$RUNNER_TEMP/Sunledger.app/Contents/MacOS/Sunledger" >> "$GITHUB_ENV"
      - name: Install (Linux)
        if: runner.os == 'Linux'
        run: |
          cd "$RUNNER_TEMP"
          cp "$GITHUB_WORKSPACE"/dist/Sunledger-*.AppImage app
          ./app --appimage-extract > /dev/null
          echo "SUNLEDGER_PACKAGED=$RUNNER_TEMP/squashfs-root/sunledger" >> "$GITHUB_ENV"
      - name: Smoke test
        run: npm run test:package -- app.spec

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: |
            dist/Sunledger-*.exe
            dist/Sunledger-*.dmg
            dist/Sunledger-*.AppImage
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: |
          sha256sum Sunledger-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes Sunledger-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
