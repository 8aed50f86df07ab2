# Publishes the app as a static site. In the repository's settings, set Pages → Source to
# "GitHub Actions". Every file in a folder named course/ becomes one of the site's own samples,
# except a README, a licence and other Markdown.
name: Publish the site

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - name: Build
        shell: bash
        run: |
          shopt -s nocasematch
          samples=()
          for file in course/*; do
            case "$file" in
              course/readme* | course/licen[cs]e* | *.md) ;;
              *) if [ -f "$file" ]; then samples+=("$file"); fi ;;
            esac
          done
          python run.py site "$RUNNER_TEMP/site" "${samples[@]}"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
