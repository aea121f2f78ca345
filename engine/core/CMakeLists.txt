diorama_layer(core PUBLIC fmt::fmt tl::expected Threads::Threads PRIVATE PkgConfig::xxhash)
