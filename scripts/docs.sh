#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/docs.sh
#
# Builds build/html/index.html. A warning or a broken link fails.

source "$(dirname "$0")/common.sh"
html=$work/html

need_packages asciidoctor
rm -rf "$html"
# Anchors are named as on GitHub. A leading underscore would start italics.
asciidoctor --failure-level INFO --verbose --source-dir "$root/doc" \
    --destination-dir "$html" --attribute data-uri --attribute nofooter \
    --attribute 'webfonts!' --attribute idprefix= --attribute idseparator=- \
    "$root"/doc/{,*/}*.adoc

for page in "$html"/{,*/}*.html; do
    while IFS='#' read -r file anchor; do
        target=${page%/*}/${file:-${page##*/}}
        [[ -e $target ]] || fail "${page##*/} links to the missing page $file"
        [[ -z $anchor ]] || grep -q "id=\"$anchor\"" "$target" ||
            fail "${page##*/} links to the missing section $file#$anchor"
    done < <(grep -oP '<a href="\K[^":]*(?=")' "$page" | sort -u)
done
echo "The manual is in $html/index.html"
