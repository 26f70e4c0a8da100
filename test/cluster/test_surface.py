"""Schema epp is promised for good, so no change to it may pass unseen."""
from catalog import surface
from cluster import ROOT
from reference import reference


def assert_file_has(path, text):
    result = ROOT / 'results' / (ROOT / path).name
    result.parent.mkdir(exist_ok=True)
    result.write_text(text)
    assert text == (ROOT / path).read_text(), (
        f'if the change is meant, copy results/{result.name} to {path}')


def test_the_public_objects_are_those_that_are_listed(registry):
    assert_file_has('expected/public_surface.txt', '\n'.join(surface(registry)) + '\n')


def test_the_reference_page_is_current(registry):
    assert_file_has('docs/reference.md', reference(registry))


def test_every_public_object_has_a_comment(registry):
    assert registry.sql("""
        SELECT identity
        FROM pg_depend, pg_identify_object(classid, objid, 0)
        WHERE deptype = 'e' AND schema = 'epp' AND type <> 'sequence'
          AND NOT EXISTS (SELECT FROM pg_description WHERE (classoid, objoid) = (classid, objid))
          AND NOT EXISTS (SELECT FROM pg_depend part
                          WHERE (part.classid, part.objid, part.deptype)
                              = (pg_depend.classid, pg_depend.objid, 'i'))""") == []
