menu:
  open: Ouvrir
