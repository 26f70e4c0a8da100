-- Two registrars with money on account, and three priced zones. Com and net are served because
-- the examples in the RFCs use them.

SET client_min_messages = warning;
CREATE EXTENSION epp_ext CASCADE;

INSERT INTO epp.registrar (id, name, credit_limit)
VALUES ('ClientX', 'Registrar X', 100), ('ClientY', 'Registrar Y', 0);

SELECT epp.set_password(id, 'sandbox-pw'), epp.deposit(id, 500, 'Opening payment')
FROM epp.registrar;

INSERT INTO epp.zone (name) VALUES ('example'), ('com'), ('net');

INSERT INTO epp.price (zone, command, amount, description)
SELECT zone.name, command, amount, description
FROM epp.zone,
     (VALUES ('create', 10.00, 'Registration'),
             ('renew', 12.00, 'Renewal'),
             ('transfer', 12.00, 'Transfer'),
             ('restore', 40.00, 'Restore')) AS list (command, amount, description);

INSERT INTO epp.premium_name (name, class) VALUES ('gold.example', 'premium');

INSERT INTO epp.price (zone, class, command, amount, description)
VALUES ('example', 'premium', 'create', 250.00, 'Premium registration'),
       ('example', 'premium', 'renew', 100.00, 'Premium renewal');

INSERT INTO epp.reserved_name (name, reason) VALUES ('nic.example', 'Reserved for the registry');
