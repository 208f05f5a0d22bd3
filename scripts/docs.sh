#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/docs.sh
#
# Builds build/html/index.html. A warning or a link to a missing page fails.

source "$(dirname "$0")/common.sh"
html=$work/html

need_packages asciidoctor
rm -rf "$html"
asciidoctor --failure-level INFO --verbose --destination-dir "$html" \
    --attribute data-uri --attribute nofooter --attribute 'webfonts!' \
    "$root"/doc/*.adoc

grep -oh 'href="[^":#]*\.html' "$html"/*.html | sort -u | cut -d '"' -f 2 |
    while read -r page; do
        [[ -e $html/$page ]] || fail "a link leads to the missing page $page"
    done
echo "The manual is in $html/index.html"
