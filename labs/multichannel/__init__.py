"""A multichannel system under repair, and a stream of requests that must all be served."""
