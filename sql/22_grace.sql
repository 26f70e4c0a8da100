-- Grace periods (RFC 3915). Every create writes here and only the extension does, so the table
-- goes without foreign keys and checks.
CREATE TABLE epp_internal.grace (
    starts_at timestamptz NOT NULL,
    ends_at timestamptz NOT NULL,
    old_expiry timestamptz,
    period epp.period,
    name epp.domain_name NOT NULL,
    kind text NOT NULL, -- its rgpStatus
    charges bigint[] NOT NULL -- ids in epp.ledger
);
CREATE INDEX grace_name ON epp_internal.grace (name);
CREATE INDEX grace_ends_at ON epp_internal.grace (ends_at);

CALL epp_internal.declare_dumped('epp_internal.grace');
