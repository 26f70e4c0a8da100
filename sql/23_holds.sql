-- What billing keeps of transfers and applications until they end. It is keyed by name and by
-- application id, so that it serves a registry with tables of its own too.

CREATE TABLE epp_internal.held_transfer (
    name epp.domain_name PRIMARY KEY,
    registrar text COLLATE "C" NOT NULL -- the gaining one
        REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE,
    period epp.period NOT NULL,
    charges bigint[] NOT NULL -- ids in epp.ledger
);

CREATE TABLE epp_internal.held_application (
    id text COLLATE "C" PRIMARY KEY,
    period epp.period NOT NULL,
    svtrid text,
    charges bigint[] NOT NULL
);

-- Fees that were agreed with an application, and are charged at its allocation.
CREATE TABLE epp_internal.delayed_fee (
    application text COLLATE "C",
    item text COLLATE "C",
    registrar text COLLATE "C" NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    class text NOT NULL,
    description text,
    lang text,
    refundable boolean NOT NULL,

    PRIMARY KEY (application, item),
    CONSTRAINT registrar_with_delayed_fees_keeps_its_id_and_currency
        FOREIGN KEY (registrar, currency) REFERENCES epp.registrar (id, currency)
);

CALL epp_internal.declare_dumped('epp_internal.held_transfer', 'epp_internal.held_application',
    'epp_internal.delayed_fee');
