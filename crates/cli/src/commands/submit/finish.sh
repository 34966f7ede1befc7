#!/bin/bash
# Joins the shards of a search and verifies the result. Written by `gapless submit`.
# shellcheck disable=SC1091,SC2034,SC2154
source settings

"$gapless" merge "$out/shards" ${from:+"$from"} --out "$out" >/dev/null &&
    "$gapless" verify "$out"
