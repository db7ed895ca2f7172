-- The partition of a topic to which a site's records go. It never changes, so that they stay in
-- sequence and with the site's log when partitions are added.
create table site_partition (
  topic text collate "C" not null,
  site text collate "C" not null,
  partition integer not null,
  primary key (topic, site)
);
