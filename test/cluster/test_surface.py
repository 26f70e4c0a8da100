"""Schema epp is promised for good, so no change to it may pass unseen."""
from catalog import surface
from cluster import ROOT


def test_the_public_objects_are_those_that_are_listed(registry):
    found = '\n'.join(surface(registry)) + '\n'
    (ROOT / 'results').mkdir(exist_ok=True)
    (ROOT / 'results/public_surface.txt').write_text(found)
    assert found == (ROOT / 'expected/public_surface.txt').read_text(), (
        'if the change is meant, copy results/public_surface.txt to expected/')


def test_every_public_object_has_a_comment(registry):
    assert registry.sql("""
        SELECT identity
        FROM pg_depend, pg_identify_object(classid, objid, 0)
        WHERE deptype = 'e' AND schema = 'epp' AND type <> 'sequence'
          AND NOT EXISTS (SELECT FROM pg_description WHERE (classoid, objoid) = (classid, objid))
          AND NOT EXISTS (SELECT FROM pg_depend part
                          WHERE (part.classid, part.objid, part.deptype)
                              = (pg_depend.classid, pg_depend.objid, 'i'))""") == []
