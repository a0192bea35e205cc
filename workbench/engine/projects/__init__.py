"""What lives above one study: links, calculating, the inventory and the years."""
