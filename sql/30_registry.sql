-- The built-in registry: domains, hosts and contacts (RFC 5731 to 5733).
--
-- One C trigger on each table stands in for check constraints, which would be prepared afresh for
-- every statement. On insert it checks only what no configuration can change, and fills only what
-- is NULL, so a restore passes through it unchanged.

CREATE SEQUENCE epp_internal.roid_number;

CREATE TYPE epp.postal_info AS (
    name text,
    org text,
    street text[],
    city text,
    sp text,
    pc text,
    cc text
);
COMMENT ON TYPE epp.postal_info IS 'A name and postal address of a contact or an organization';

-- What a domain create asks for. A table keeps it with (LIKE epp_internal.domain_spec).
CREATE TYPE epp_internal.domain_spec AS (
    period epp.period,
    registrant text,
    admin_contacts text[],
    billing_contacts text[],
    tech_contacts text[],
    name_servers epp.domain_name[],
    host_attributes boolean, -- whether they came as <domain:hostAttr>
    glue text[], -- 'ns1.a.example 192.0.2.1', from the host attributes of an external zone
    auth_hash bytea,
    dnssec text[],
    max_sig_life int
);

CREATE TABLE epp.domain (
    name epp.domain_name PRIMARY KEY,
    zone epp.domain_name NOT NULL CONSTRAINT domain_is_in_a_zone REFERENCES epp.zone,
    roid text NOT NULL,
    registrar text COLLATE "C" NOT NULL CONSTRAINT domain_has_a_sponsor REFERENCES epp.registrar,
    statuses text[] NOT NULL DEFAULT '{}',
    status_notes text[] NOT NULL DEFAULT '{}',
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,
    transferred_at timestamptz,
    expires_at timestamptz NOT NULL,
    auth_hash bytea,
    dnssec text[] NOT NULL DEFAULT '{}',
    max_sig_life int,
    transfer_status text,
    transfer_to text COLLATE "C",
    transfer_from text COLLATE "C",
    transfer_requested_at timestamptz,
    transfer_action_at timestamptz,
    transfer_period epp.period,
    transfer_expires_at timestamptz,
    deleted_at timestamptz,
    redemption_ends_at timestamptz,
    restore_ends_at timestamptz,
    purge_at timestamptz,
    delete_cltrid text,
    delete_svtrid text,
    due_at timestamptz NOT NULL
);
-- The predicate keeps a plan that was made for a tiny table from looking names up in this index.
CREATE INDEX domain_due ON epp.domain (due_at, name) WHERE due_at IS NOT NULL;
COMMENT ON TABLE epp.domain IS 'The registered names (RFC 5731)';
COMMENT ON COLUMN epp.domain.status_notes IS 'Such as "serverHold: Why" or "clientHold/de: Warum"';
COMMENT ON COLUMN epp.domain.dnssec IS 'DS or DNSKEY records, as a zone file has them';
COMMENT ON COLUMN epp.domain.transfer_action_at IS
    'When the latest transfer ended, or will be approved if nobody answers';
COMMENT ON COLUMN epp.domain.restore_ends_at IS 'When a restore request lapses without its report';
COMMENT ON COLUMN epp.domain.due_at IS 'When epp.run_due() next has work on it; kept by the server';

CREATE TABLE epp.host (
    name epp.domain_name PRIMARY KEY,
    domain epp.domain_name CONSTRAINT host_is_under_a_domain REFERENCES epp.domain,
    roid text COLLATE "C" NOT NULL CONSTRAINT host_roid_is_unique UNIQUE,
    registrar text COLLATE "C" NOT NULL CONSTRAINT host_has_a_sponsor REFERENCES epp.registrar,
    statuses text[] NOT NULL DEFAULT '{}',
    status_notes text[] NOT NULL DEFAULT '{}',
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,
    transferred_at timestamptz,
    addresses inet[] NOT NULL DEFAULT '{}'
);
CREATE INDEX host_domain ON epp.host (domain) WHERE domain IS NOT NULL;
COMMENT ON TABLE epp.host IS 'Name servers (RFC 5732)';
COMMENT ON COLUMN epp.host.domain IS 'The domain that it lies under, or NULL for an external host';

CREATE TABLE epp.contact (
    id text COLLATE "C" PRIMARY KEY,
    roid text NOT NULL,
    registrar text COLLATE "C" NOT NULL CONSTRAINT contact_has_a_sponsor REFERENCES epp.registrar,
    statuses text[] NOT NULL DEFAULT '{}',
    status_notes text[] NOT NULL DEFAULT '{}',
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,
    transferred_at timestamptz,
    auth_hash bytea,
    postal_int epp.postal_info,
    postal_loc epp.postal_info,
    voice text,
    voice_ext text,
    fax text,
    fax_ext text,
    email text NOT NULL,
    disclose_flag boolean,
    disclose text[] NOT NULL DEFAULT '{}',
    transfer_status text,
    transfer_to text COLLATE "C",
    transfer_from text COLLATE "C",
    transfer_requested_at timestamptz,
    transfer_action_at timestamptz
);
CREATE INDEX contact_due ON epp.contact (transfer_action_at, id) WHERE transfer_status = 'pending';
COMMENT ON TABLE epp.contact IS 'Contacts (RFC 5733)';
COMMENT ON COLUMN epp.contact.disclose IS 'What disclose_flag applies to: "voice", "name:int"...';

-- Who uses a contact or host. A host is known by its ROID, so that a rename touches no link.
-- The modules that own applications and organizations add the foreign keys of those columns.
CREATE TABLE epp_internal.link (
    domain epp.domain_name REFERENCES epp.domain ON UPDATE CASCADE ON DELETE CASCADE,
    application text COLLATE "C",
    org text COLLATE "C",
    applicant text COLLATE "C", -- the sponsor of the application
    role text NOT NULL,
    role_name text,
    contact text COLLATE "C" CONSTRAINT link_is_to_a_contact REFERENCES epp.contact,
    host text COLLATE "C" CONSTRAINT link_is_to_a_host REFERENCES epp.host (roid),
    position int NOT NULL
);
CREATE INDEX link_domain ON epp_internal.link (domain) WHERE domain IS NOT NULL;
CREATE INDEX link_application ON epp_internal.link (application) WHERE application IS NOT NULL;
CREATE INDEX link_org ON epp_internal.link (org) WHERE org IS NOT NULL;
CREATE INDEX link_contact ON epp_internal.link (contact) WHERE contact IS NOT NULL;
CREATE INDEX link_host ON epp_internal.link (host) WHERE host IS NOT NULL;

CREATE VIEW epp.domain_contact AS
SELECT domain, role, contact
FROM epp_internal.link
WHERE domain IS NOT NULL AND contact IS NOT NULL;
COMMENT ON VIEW epp.domain_contact IS 'The registrant and other contacts of each domain';

CREATE VIEW epp.name_server AS
SELECT link.domain, host.name AS host
FROM epp_internal.link JOIN epp.host ON host.roid = link.host
WHERE link.domain IS NOT NULL;
COMMENT ON VIEW epp.name_server IS 'The hosts to which each domain is delegated';

-- It has no foreign key: a report outlives its domain.
CREATE TABLE epp.restore_report (
    at timestamptz NOT NULL,
    name epp.domain_name NOT NULL,
    roid text NOT NULL,
    registrar text COLLATE "C" NOT NULL,
    svtrid text NOT NULL,
    report text NOT NULL
);
CREATE INDEX restore_report_roid ON epp.restore_report (roid);
COMMENT ON TABLE epp.restore_report IS
    'The <rgp:report> of each completed restore, and its corrections (RFC 3915)';

CALL epp_internal.declare_dumped('epp_internal.roid_number', 'epp.domain', 'epp.host',
    'epp.contact', 'epp_internal.link', 'epp.restore_report');
CALL epp_internal.allow('operator', 'SELECT, UPDATE, DELETE', 'epp.domain', 'epp.host',
    'epp.contact');
CALL epp_internal.allow('operator', 'SELECT', 'epp.domain_contact', 'epp.name_server');
CALL epp_internal.allow('operator', 'SELECT, DELETE', 'epp.restore_report');
