/** The GitHub workflows that `init` writes, by path. `minuted` is the command that runs the tool. */
export function workflows(minuted: string, branch: string, pull?: string): Record<string, string> {
  const setUp = `      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci`;

  const check = `name: Check decisions

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false
${setUp}
      - run: ${minuted} check --changed "$BASE" --format github
        env:
          BASE: \${{ github.event.pull_request.base.sha }}
`;

  const publish = `name: Publish decisions

on:
  push:
    branches: [${JSON.stringify(branch)}]
  workflow_dispatch:

permissions: {}

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
${setUp}
      - id: pages
        uses: actions/configure-pages@v5
      - run: ${minuted} build --base "$SITE"
        env:
          SITE: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
`;

  const scheduled = `name: Pull issues

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: write
  issues: read
  pull-requests: write

concurrency:
  group: pull

jobs:
  pull:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
${setUp}
      - run: ${minuted} pull ${pull}
        env:
          GITHUB_TOKEN: \${{ github.token }}
      # The examples in the issues are compiled here, in a step that has no token.
      - run: ${minuted} ingest
      - name: Open a pull request
        env:
          GH_TOKEN: \${{ github.token }}
        run: |
          git add content
          if git diff --cached --quiet; then exit 0; fi
          git switch -c minuted/pull
          git -c user.name="github-actions[bot]" -c user.email="github-actions[bot]@users.noreply.github.com" commit -m "Pull issues"
          gh auth setup-git
          git push --force origin minuted/pull
          if [ -z "$(gh pr list --head minuted/pull --json number --jq '.[]')" ]; then
            gh pr create --head minuted/pull --title "Pull issues" --body "New and changed issues, with their records."
          fi
`;

  return {
    ".github/workflows/minuted-check.yml": check,
    ".github/workflows/minuted-publish.yml": publish,
    ...(pull && { ".github/workflows/minuted-pull.yml": scheduled }),
  };
}
