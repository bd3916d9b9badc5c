#!/usr/bin/env bats
# The HTML pages, as a browser shows them.

load common

# Arguments: a page, statements to run in it, and an expression. Prints the expression's value.
ask() {
    render "$1" "const all = query => [...document.querySelectorAll(query)]; $2;
        document.querySelector('main').append('ANSWER' + '=' + ($3) + '=END')" |
        sed -n 's/.*ANSWER=\(.*\)=END.*/\1/p'
}

@test "a module's page draws its map, findings and waveforms, and refers to nothing outside" {
    modscope inspect -o page.html "$faults/loop-out-of-bounds.protracker.mod"
    run -0 render page.html
    [[ $output == *'Byte map'*'<svg'*loop-out-of-bounds*Waveform*'<svg'*Provenance* ]]
    [[ $(ask page.html '' "all('[src], [href], link').length") == 0 ]]
    run -1 grep -E 'fetch\(|XMLHttpRequest|@import|url\(' page.html
}

@test "text from files stays text" {
    name='<img src=x><!--.mod'
    cp "$modules/protracker.mod" "$name"
    poke "$name" 0 '</script><img src=x>'
    poke "$name" 20 '<!--<script><img>'
    modscope inspect -o module.html "$name"
    modscope validate -o archive.html "$name" "$modules/composer.669"
    for page in module.html archive.html; do
        [[ $(ask $page '' "[all('img').length, all('main')[0].textContent.includes('<\/script><img src=x>')]") == 0,true ]]
    done
}

@test "50,000 files are paged, filtered and sorted" {
    use_plain_build
    cp "$modules/protracker.mod" a.mod
    cp "$faults/truncated.multitracker.mtm" z.mtm
    { yes a.mod | head -n 49999 && echo z.mtm; } | tar czf all.tgz --hard-dereference -T -
    run -1 modscope validate -o page.html all.tgz
    run -0 ask page.html "
        const rows = () => all('#browser tbody tr'), seen = [rows().length];
        all('#browser th')[0].click();
        all('#browser th')[0].click();
        seen.push(rows()[0].textContent.includes('z.mtm'));
        all('input')[0].value = 'truncated';
        all('input')[0].dispatchEvent(new Event('input'));
        seen.push(rows().length);
        rows()[0].click();
        seen.push(rows()[1].textContent.includes('The file ends'))" "[all('h1')[0].textContent, seen]"
    [[ $output == '50,000 files,200,true,1,true' ]]
}
