# A module that takes its settings from the tag does so only when it starts, with block 9000 and then its commands.
extends: logix/confirm

types:
  UTIL:
    members:
      ConfigUnread: BOOL | A cause of Mismatch. The module has yet to read CONFIG, and the AOI restarts it for that.
      ModuleStamp: DINT | The stamp of the configuration that the module has read, or 0 if that is unknown

locals:
  WasStuck: BOOL | The module had been waiting for a block that it will not get

parts:
  reread:
    source: MVI56E-MCM manual, excerpts, blocks 9000 and 9998
    rungs:
      - say: >-
          The tags may come from a project that was saved long ago. Do not trust their ModuleStamp if the module has
          sent more blocks since their last scan, or is still starting.
        do: >-
          XIO(Running) [GRT(Advance,2), LIM(-3,ReadID,-2), LIM(6000,ReadID,9000)] CLR(Mvi.UTIL.ModuleStamp)
      - use: confirm
      - say: A module that asks for its settings has none, and is starting.
        do: EQU(WriteID,9000) CLR(Mvi.UTIL.ModuleStamp) OTL(Interrupted)
      - say: >-
          It is about to get this configuration's. A request that was there before the first scan may already have
          had an answer, so that one has to stand for half a second.
        do: >-
          EQU(WriteID,9000) XIO(OldTags) [XIC(Heard), GEQ(Silence.ACC,500), XIC(Running) XIO(OldSettings)]
          MOV(Mvi.UTIL.Stamp,Mvi.UTIL.ModuleStamp)
      - say: Until then, its commands may not fit the data.
        do: NEQ(Mvi.UTIL.ModuleStamp,Mvi.UTIL.LogicStamp) OTE(OldSettings) OTE(Mvi.UTIL.ConfigUnread)
      - say: >-
          Make a running module read them with a warm boot, and also one that is stuck half-way through getting its
          commands or sending them back.
        do: >-
          XIC(OldSettings) XIO(OldTags) NEQ(WriteID,9000)
          [XIC(Heard), XIC(Silence.DN) [LIM(6000,WriteID,6199), LEQ(WriteID,-6000)] ONS(WasStuck)]
          OTL(Mvi.CONTROL.WarmBoot)
