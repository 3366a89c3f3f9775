# Deploys the Worker of this repository, with its wrangler.toml and samelink.config.json.
# It needs two secrets in the GitHub environment "cloudflare": CLOUDFLARE_ACCOUNT_ID, and a
# CLOUDFLARE_API_TOKEN made from the template "Edit Cloudflare Workers". Without them it only checks the build.
name: Deploy the Worker

on:
  workflow_call:
  workflow_dispatch:

permissions:
  contents: read

concurrency: deploy-worker

jobs:
  deploy:
    runs-on: ubuntu-latest
    environment: cloudflare
    env:
      CONFIGURED: ${{ secrets.CLOUDFLARE_API_TOKEN != '' }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      # This step installs the toolchain, so that no install script runs beside the token.
      - run: npm run deploy -- --dry-run
      - if: env.CONFIGURED == 'true'
        run: npm run deploy
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}
      - if: env.CONFIGURED != 'true'
        run: echo "::notice::The Worker was not deployed, because CLOUDFLARE_API_TOKEN is not set."
