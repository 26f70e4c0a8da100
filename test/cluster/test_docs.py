"""Runs the SQL in the manual and the demo. docs/development.md describes the markers."""
import re
from dataclasses import dataclass

import pytest

from cluster import ROOT

FENCE = re.compile(r'^(?:<!-- (?P<marker>[a-z ]+) -->\n+)?```(?P<language>\w*)\n'
                   r'(?P<content>.*?)^```$', re.MULTILINE | re.DOTALL)
SEPARATOR = '--- next example ---'
PRELUDE = """
SET client_min_messages = warning;
SET epp_ext.now = '2030-01-01T00:00:00Z';
SET epp_ext.id_seed = 1;
"""


@dataclass
class Example:
    line: int
    sql: str
    output: str | None = None


def read_examples(page):
    examples = []
    for fence in FENCE.finditer(page):
        if fence['language'] == 'sql' and fence['marker'] != 'not run':
            examples.append(Example(page.count('\n', 0, fence.start()) + 1, fence['content']))
        elif fence['marker'] == 'output':
            examples[-1].output = fence['content']
    return examples


def tidy(output):
    """Drops what a page need not reproduce: blank lines, row counts and the width of columns."""
    lines = (re.sub('-{2,}', '--', ' '.join(line.split())) for line in output.splitlines())
    return '\n'.join(line for line in lines if not re.fullmatch(r'(\(\d+ rows?\))?', line))


def matches(printed, shown):
    pattern = r'\s*.*?\s*'.join(re.escape(part.strip()) for part in tidy(shown).split('...'))
    return re.fullmatch(pattern, tidy(printed), re.DOTALL)


PAGES = [str(path.relative_to(ROOT))
         for path in [*ROOT.glob('README.md'), *sorted(ROOT.glob('docs/*.md'))]
         if read_examples(path.read_text())]


@pytest.mark.parametrize('name', PAGES)
def test_page(name, new_database):
    page, database = (ROOT / name).read_text(), new_database()
    examples = read_examples(page)
    if re.search('^<!-- sandbox -->$', page, re.MULTILINE):
        database.run(ROOT / 'tools/demo', 'load')
    elif not any('CREATE EXTENSION epp_ext' in example.sql for example in examples):
        database.sql('CREATE EXTENSION epp_ext CASCADE')

    script = PRELUDE + ''.join(f'\\echo {SEPARATOR}\n{example.sql}' for example in examples)
    outputs = database.run('psql', '--no-psqlrc', '--quiet', input=script, cwd=ROOT)
    for example, printed in zip(examples, outputs.split(SEPARATOR)[1:], strict=True):
        complaint = f'the example at {name}:{example.line} printed:{printed}'
        if example.output is None:
            assert not re.search('^(ERROR:|invalid command)', printed, re.MULTILINE), complaint
        else:
            assert matches(printed, example.output), complaint


def links(page):
    """The file and anchor of each link within the project."""
    for file, anchor in re.findall(r'\]\(([^):#]*)#?([^):]*)\)', page.read_text()):
        yield (page.parent / file).resolve() if file else page, anchor


def anchors(page):
    headings = re.findall('^#+ (.*)', FENCE.sub('', page.read_text()), re.MULTILINE)
    return {re.sub(r'[^\w -]', '', heading).lower().replace(' ', '-') for heading in headings}


def test_the_readme_links_every_page():
    assert set(ROOT.glob('docs/*.md')) <= {file for file, _ in links(ROOT / 'README.md')}


def test_every_link_leads_somewhere():
    assert [(page.name, file.name, anchor)
            for page in [ROOT / 'README.md', *ROOT.glob('docs/*.md')]
            for file, anchor in links(page)
            if not file.exists() or anchor and anchor not in anchors(file)] == []


def test_the_demo_plays_every_scene(new_database):
    transcript = new_database().run(ROOT / 'tools/demo', 'scenes')
    assert transcript.count('\n== ') >= len(list(ROOT.glob('test/demo/scenes/*.sql')))
    assert '<fee:balance>' in transcript


def test_the_demo_answers_a_file_in_its_own_encoding(new_database, tmp_path):
    file = tmp_path / "a client's frame.xml"
    file.write_text('<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command><poll op="req"/>'
                    '<clTRID>déjà-vu</clTRID></command></epp>', encoding='utf-16')
    assert '<clTRID>déjà-vu</clTRID>' in new_database().run(ROOT / 'tools/demo', 'answer', file)
