enums:
  SoundOutput: { type: string, values: { WEB_AUDIO: web-audio, SILENT: silent } }
classes:
  Sound:
    doc: A WAV recording.
    actions:
      Init: Loads Source, which has to be set.
      Activate: Plays from the start in the background, and signals at the end.
      Deactivate: Stops, without a signal.
      SaveToObject: Writes WAV, in the encoding that was loaded.
      Free: Stops.
    fields:
      Source: { type: 'Source?', access: init }
      Volume: { type: float32, default: 1, min: 0, max: 1, doc: It applies from the next Activate. }
      Duration: { type: double, access: read, doc: In seconds. }
      Active: { type: bool, access: read, transient: true }
      Output: { type: SoundOutput, access: read, doc: 'Without Web Audio, as in Node, the Sound only keeps time.' }
