#!/usr/bin/env bash
# Builds target/dist/disparity.html: page/index.html with everything that it needs put inside it.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/../recipes/build-common.sh"

# The modules become one, so they need not import each other. Each comes after those that it uses.
modules=(web/page/{dom,display,files,changes,drops,chooser,grader,leaderboard,views,settings,handout,checker,main}.js)
script=$(sed -E '/^import \{$/,/^\} from .*;$/d; /^import \{.*\} from .*;$/d' "${modules[@]}")
if grep -E '^\s*import\b|\bimport\s*\(|^export .* from ' <<< "$script" >&2; then
    echo "error: the page's script would keep this import, which a browser cannot load" >&2
    echo "  hint: write it as \`import { NAME } from \"./FILE.js\";\`" >&2
    exit 1
fi

target=wasm32-unknown-unknown
require_target "$target"
# The stack is as large as a Linux program's. Every browser that runs the page has SIMD.
cargo build --locked --package disparity-web --target "$target" --profile "$profile" \
    --config "target.$target.rustflags = ['-Ctarget-feature=+simd128', '-Cstrip=symbols', '-Clink-arg=-zstack-size=8388608']"

policy() {
    local hash
    hash=$(printf %s "$script" | openssl dgst -sha256 -binary | openssl base64 -A)
    echo "default-src 'none'; script-src 'sha256-$hash' 'wasm-unsafe-eval'; worker-src blob:;" \
        "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
}

# embed ATTRIBUTES: standard input as Base64, in an element that the browser does not run.
embed() {
    echo "<script type=\"application/octet-stream\" $1>$(openssl base64 -A)</script>"
}

# embed_demo INPUT FILE...
embed_demo() {
    for file in "${@:2}"; do
        embed "data-demo=\"$1\" data-path=\"${file#testdata/demo/}\"" < "$file"
    done
}

data() {
    gzip -9 -n < "$(output_folder "$target")/disparity_web.wasm" | embed 'id="module"'
    embed_demo suite testdata/demo/suite/*
    embed_demo plans testdata/demo/moodle.zip
    embed_demo roster testdata/demo/worksheet.csv
    printf '<script type="text/plain" id="worker">%s</script>\n' "$(< web/worker/worker.js)"
}

version=$(cargo pkgid vote-disparity)
while IFS= read -r line; do
    case $line in
        '<!-- build: policy -->') echo "<meta http-equiv=\"Content-Security-Policy\" content=\"$(policy)\">" ;;
        '<!-- build: style -->') printf '<style>%s</style>\n' "$(cat src/report/page.css web/page/style.css)" ;;
        '<!-- build: version -->') echo "${version##*[#@]}" ;;
        '<!-- build: notices -->') sed 's/&/\&amp;/g; s/</\&lt;/g' NOTICES.txt ;;
        '<!-- build: data -->') data ;;
        '<!-- build: script -->') printf '<script type="module">%s</script>\n' "$script" ;;
        *) printf '%s\n' "$line" ;;
    esac
done < web/page/index.html > "$dist/disparity.html.part"
mv "$dist/disparity.html.part" "$dist/disparity.html"
echo "wrote $dist/disparity.html, $(($(wc -c < "$dist/disparity.html") / 1000)) kB"
