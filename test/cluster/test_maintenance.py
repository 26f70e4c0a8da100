"""Maintenance events across a dump and on a standby."""
ANNOUNCE = """
    INSERT INTO epp.maintenance (id, systems, starts_at, ends_at, remind_before)
    VALUES ('disks', '{"(EPP,epp.nic.example,full)"}', '2030-03-01Z', '2030-03-02Z', '1 day')
"""
EVENTS = 'SELECT event::text FROM epp_internal.maintenance event'
QUEUE = "SELECT message FROM epp.poll_message WHERE registrar = 'ClientX' ORDER BY id"


def test_a_restore_queues_nothing_and_keeps_what_is_still_due(registry, new_database, tmp_path):
    registry.set_clock('2030-01-01Z')
    registry.sql(ANNOUNCE)
    registry.set_clock('2030-03-01Z')
    assert registry.value('SELECT epp.run_due()') == 1

    copy = new_database()
    registry.run('pg_dump', '--file', tmp_path / 'dump')
    copy.run('psql', '--no-psqlrc', '--set', 'ON_ERROR_STOP=1', '--file', tmp_path / 'dump')
    assert copy.sql(EVENTS) == registry.sql(EVENTS)
    assert copy.sql(QUEUE) == registry.sql(QUEUE)

    copy.set_clock('2030-04-01Z')
    assert copy.value('SELECT epp.run_due()') == 1
    assert copy.sql(QUEUE) == registry.sql(QUEUE) + [('Registry maintenance ended',)]


def test_a_standby_answers_info_and_poll(registry, standby):
    registry.sql(ANNOUNCE)
    standby.catch_up(registry)
    for body in ('<info><maint:info><maint:id>disks</maint:id></maint:info></info>',
                 '<info><maint:info><maint:list/></maint:info></info>', '<poll op="req"/>'):
        assert standby.send(body).pick('//maint:id') == 'disks'
