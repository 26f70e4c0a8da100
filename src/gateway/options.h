/* The command line. */
#ifndef GATEWAY_OPTIONS_H
#define GATEWAY_OPTIONS_H

#define MAX_LISTEN 16

typedef struct Options
{
	const char *listen[MAX_LISTEN];
	int listen_count;
	const char *cert;
	const char *key;
	const char *ca; /* NULL: any client certificate or none will do */
	const char *db;
	int pool_size;
	int max_clients;

	/* In seconds. */
	int handshake_timeout;
	int login_timeout;
	int idle_timeout;
	int frame_timeout;
} Options;

extern Options options;

/* Fills `options`, or ends the program with the help, the version or one line of complaint. */
void options_parse(int argc, char **argv);

/* The whole of `text` as a decimal number up to `max`, or -1. */
int parse_number(const char *text, int max);

#endif
