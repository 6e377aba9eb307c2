"""Programs that use the exchange as another team would, through `callmarket.client` alone."""
