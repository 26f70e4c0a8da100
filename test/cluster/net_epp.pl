#!/usr/bin/perl
# Usage: net_epp.pl PORT PASSWORD
# Registers a name through the gateway with Net::EPP, using the certificates in the current folder.
use strict;
use warnings;
use feature 'say';

use Net::EPP::Simple;

my ($port, $password) = @ARGV;
my $name = 'stock.example';
my $epp  = Net::EPP::Simple->new(
    host      => '127.0.0.1',
    port      => $port,
    user      => 'ClientX',
    pass      => $password,
    verify    => 1,
    ca_file   => 'root.crt',
    cert      => 'cousin.crt',
    key       => 'cousin.key',
    timeout   => 60,
    reconnect => 0,
) or die Net::EPP::Simple->error, "\n";

say 'available: ', $epp->check_domain($name);

my $address = { street => ['1 Main Road'], city => 'Utrecht', sp => 'UT', pc => '35', cc => 'NL' };
$epp->create_contact({
    id         => 'owner1',
    postalInfo => { int => { name => 'Name Owner', org => 'Example', addr => $address } },
    voice      => '+31.305550100',
    fax        => q{},
    email      => 'owner@example.com',
    authInfo   => 'contact-Sesame',
});
say 'create contact: ', $epp->code;

$epp->create_domain({
    name       => $name,
    period     => 3,
    registrant => 'owner1',
    contacts   => { admin => 'owner1' },
    authInfo   => 'domain-Sesame',
});
say 'create domain: ', $epp->code;
say 'available: ',     $epp->check_domain($name);

my $info = $epp->domain_info($name) or die $epp->error, "\n";
say "sponsor: $info->{clID}";
say "registrant: $info->{registrant}";
$epp->logout or die $epp->error, "\n";
