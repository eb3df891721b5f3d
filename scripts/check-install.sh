#!/usr/bin/env bash
# Installs the package outside the checkout, from its tarball and from a git URL (so from the last
# commit), and checks that each installation serves the page and trains.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
# Deleting two installations can take longer than the check, and nothing needs to wait for it.
trap 'wait; rm -rf "$scratch" >/dev/null 2>&1 &' EXIT

# Fetches the page and the script that it starts from.
FETCH_PAGE='
  const textAt = async (url) => {
    const reply = await fetch(url);
    if (!reply.ok) throw new Error(`${url} gave ${reply.status}`);
    return reply.text();
  };
  const page = process.argv[1];
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await textAt(page));
  await textAt(new URL(script, page));
'

check_serves() (
  mkfifo announcement
  "$1" --port 0 >announcement &
  server=$!
  trap 'kill "$server"' EXIT
  read -r -t 60 line <announcement
  node --input-type=module -e "$FETCH_PAGE" "${line##* }"
)

check_trains() {
  "$1" train --system linear --loss gdsg --steps 200 --json >trained.json
  grep -q '"meanError":[0-9].*"status":"done"' trained.json
}

check() {
  local name=$1 package=$2
  mkdir "$scratch/$name"
  cd "$scratch/$name"
  echo '{}' >package.json
  npm install --prefer-offline --no-audit --no-fund --loglevel=error "$package"
  check_serves node_modules/.bin/osg-playground
  check_trains node_modules/.bin/osg-playground
  echo "Installed from $name, it serves the page and trains."
}

check git "git+file://$checkout#$(git -C "$checkout" rev-parse HEAD)" &
from_git=$!
(cd "$checkout" && npm pack --loglevel=error --pack-destination "$scratch")
check tarball "$scratch"/osg-playground-*.tgz
wait "$from_git"
