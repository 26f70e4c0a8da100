SELECT demo.scene('A poll message', $$
    The registry queues a message with epp.poll_enqueue. ClientX reads it, and then acknowledges
    it, which takes it off the queue.
$$);
SELECT epp.poll_enqueue('ClientX', 'Your monthly statement is ready.') AS id \gset
SELECT demo.exchange('ClientX', 1301, '<poll op="req"/>');
SELECT demo.exchange('ClientX', 1000, format('<poll op="ack" msgID="%s"/>', :id));
