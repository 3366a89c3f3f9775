# Publishing a GitHub release with the tag vX.Y.Z publishes that version to npm, then deploys the functions and the Worker.
name: Release

on:
  release:
    types: [published]

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  # Apart from publishing, so that no install script of the toolchain runs where an ID token can be had.
  pack:
    needs: check
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - name: The tag must name the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      # npm accepts provenance only if the package names the repository that built it.
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: samelink-*.tgz

  # Logs in by npm's trusted publishing, for this workflow and the environment "npm". No token is stored.
  publish:
    needs: pack
    runs-on: ubuntu-latest
    environment: npm
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/download-artifact@v4
        with:
          name: tarball
      - run: npm publish ./samelink-*.tgz --provenance --access public --tag "$DIST_TAG"
        env:
          DIST_TAG: ${{ github.event.release.prerelease && 'next' || 'latest' }}

  functions:
    needs: publish
    if: ${{ !github.event.release.prerelease }}
    uses: ./.github/workflows/deploy-functions.yml
    permissions:
      contents: read
      id-token: write

  worker:
    needs: publish
    if: ${{ !github.event.release.prerelease }}
    uses: ./.github/workflows/deploy-worker.yml
    secrets: inherit
