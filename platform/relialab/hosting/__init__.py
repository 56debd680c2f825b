"""Starting a site and keeping it going: its data folder, its server and its upkeep."""
