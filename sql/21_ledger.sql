-- The ledger, and each registrar's balance.

-- Every charged command writes here and only the extension does, so the table goes without foreign
-- keys and checks. The registrar's account, which is written with it, has the foreign key.
CREATE TABLE epp.ledger (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL,
    posted_at timestamptz NOT NULL,
    registrar text COLLATE "C" NOT NULL,
    kind text NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    command text,
    name epp.domain_name,
    period epp.period,
    item text,
    class text,
    description text,
    lang text,
    refundable boolean NOT NULL DEFAULT false,
    reverses bigint,
    svtrid text,
    reference text,
    note text
);
CREATE INDEX ledger_registrar_posted_at ON epp.ledger (registrar, posted_at);
CREATE UNIQUE INDEX ledger_row_is_reversed_once ON epp.ledger (reverses) WHERE reverses IS NOT NULL;
COMMENT ON TABLE epp.ledger IS 'Every movement of money, append-only. Charges are negative';
COMMENT ON COLUMN epp.ledger.at IS 'When the event fell due';
COMMENT ON COLUMN epp.ledger.posted_at IS 'When the row was written';
COMMENT ON COLUMN epp.ledger.kind IS 'One of charge, refund, deposit and adjustment';
COMMENT ON COLUMN epp.ledger.reverses IS 'The id of the charge that a refund gives back';

CREATE TRIGGER ledger_is_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON epp.ledger
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.forbid('Post a correction with epp.adjust().');
ALTER TABLE epp.ledger ENABLE ALWAYS TRIGGER ledger_is_append_only;

ALTER TABLE epp.registrar ADD CONSTRAINT registrar_id_currency UNIQUE (id, currency);

-- The sum of each registrar's ledger, from its first row on. The spare room lets the many versions
-- of a busy row stay on one page.
CREATE TABLE epp_internal.account (
    registrar text COLLATE "C" PRIMARY KEY,
    currency text NOT NULL,
    balance numeric NOT NULL,

    CONSTRAINT registrar_with_ledger_rows_keeps_its_id_and_currency
        FOREIGN KEY (registrar, currency) REFERENCES epp.registrar (id, currency)
) WITH (fillfactor = 20);

-- The references that have been used. One may stand for several ledger rows, or for none.
CREATE TABLE epp_internal.used_reference (
    registrar text COLLATE "C",
    series text, -- "payment" or "charge"
    reference text COLLATE "C",

    PRIMARY KEY (registrar, series, reference)
);

CREATE FUNCTION epp.balance(registrar text) RETURNS numeric AS 'MODULE_PATHNAME', 'epp_balance'
LANGUAGE c STRICT SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.balance(text) IS 'The sum of a registrar''s ledger';

CREATE FUNCTION epp.deposit(registrar text, amount numeric, note text DEFAULT NULL,
                            reference text DEFAULT NULL)
RETURNS numeric AS 'MODULE_PATHNAME', 'epp_deposit'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.deposit(text, numeric, text, text) IS
    'Adds a payment, once for each reference, and returns the balance';

CREATE FUNCTION epp.adjust(registrar text, amount numeric, note text DEFAULT NULL,
                           reference text DEFAULT NULL)
RETURNS numeric AS 'MODULE_PATHNAME', 'epp_adjust'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.adjust(text, numeric, text, text) IS
    'Adds a correction of either sign, once for each reference, and returns the balance';

CREATE FUNCTION epp.charge(client text, name text, command text, period epp.period DEFAULT NULL,
                           reference text DEFAULT NULL, custom_name text DEFAULT NULL)
RETURNS numeric AS 'MODULE_PATHNAME', 'epp_charge'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.charge(text, text, text, epp.period, text, text) IS
    'Bills what a registry did without a command, past any credit limit, and returns the amount';

-- The opening balance is reckoned back from the account, so that a recent month costs the same
-- however long the history before it. One statement reads both, and so under one snapshot.
CREATE FUNCTION epp.statement(registrar text, first_day date, last_day date)
RETURNS TABLE (posted_at timestamptz, id bigint, kind text, command text, name epp.domain_name,
               description text, reference text, amount numeric, balance numeric, currency text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    opens timestamptz := first_day::timestamp AT TIME ZONE 'UTC';
    closes timestamptz := (last_day + 1)::timestamp AT TIME ZONE 'UTC';
    own_currency text := (SELECT r.currency FROM epp.registrar r WHERE r.id = registrar);
BEGIN
    IF own_currency IS NULL THEN
        RAISE 'there is no registrar "%"', registrar USING ERRCODE = 'invalid_parameter_value';
    END IF;
    IF (first_day <= last_day) IS NOT TRUE THEN
        RAISE 'a statement needs a first day that is not after its last'
            USING ERRCODE = 'invalid_parameter_value';
    END IF;

    RETURN QUERY
    WITH opening AS (
        SELECT coalesce((SELECT a.balance FROM epp_internal.account a
                         WHERE a.registrar = statement.registrar), 0)
               - coalesce(sum(l.amount), 0) AS balance
        FROM epp.ledger l
        WHERE l.registrar = statement.registrar AND l.posted_at >= opens
    ), line AS (
        SELECT 1 AS part, opens AS posted_at, NULL::bigint AS id, 'opening' AS kind,
               NULL AS command, NULL::epp.domain_name AS name, NULL AS description,
               NULL AS reference, NULL::numeric AS amount
        UNION ALL
        SELECT 2, l.posted_at, l.id, l.kind, l.command, l.name,
               coalesce(l.note, l.description, l.item), coalesce(l.reference, l.svtrid), l.amount
        FROM epp.ledger l
        WHERE l.registrar = statement.registrar AND l.posted_at >= opens AND l.posted_at < closes
        UNION ALL
        SELECT 3, closes, NULL, 'closing', NULL, NULL, NULL, NULL, NULL
    )
    SELECT l.posted_at, l.id, l.kind, l.command, l.name, l.description, l.reference, l.amount,
           o.balance + coalesce(sum(l.amount) OVER (ORDER BY l.part, l.posted_at, l.id), 0),
           own_currency
    FROM line l, opening o
    ORDER BY l.part, l.posted_at, l.id;
END
$$;
COMMENT ON FUNCTION epp.statement(text, date, date) IS
    'A registrar''s ledger rows posted on a range of UTC days, between opening and closing balance';

CREATE TABLE epp_internal.unpriced_renewal (
    at timestamptz NOT NULL,
    name epp.domain_name NOT NULL,
    registrar text COLLATE "C" NOT NULL,
    period epp.period NOT NULL,
    reason text NOT NULL
);

CREATE VIEW epp.unpriced_renewal AS
SELECT at, name, registrar, period, reason FROM epp_internal.unpriced_renewal;
COMMENT ON VIEW epp.unpriced_renewal IS
    'Auto-renewals that were free for want of a price. Delete those that have been dealt with';

CALL epp_internal.declare_dumped('epp.ledger', 'epp_internal.account',
    'epp_internal.used_reference', 'epp_internal.unpriced_renewal');
CALL epp_internal.allow('operator', 'SELECT', 'epp.ledger');
CALL epp_internal.allow('operator', 'SELECT, DELETE', 'epp.unpriced_renewal');
CALL epp_internal.allow_calls('operator', 'epp.balance', 'epp.deposit', 'epp.adjust', 'epp.charge',
    'epp.statement');
